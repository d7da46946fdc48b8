import {
  ActionIcon,
  AppShell,
  Box,
  Burger,
  Group,
  NavLink,
  Text,
  useComputedColorScheme,
  useMantineColorScheme,
} from "@mantine/core";
import { useDisclosure, useMediaQuery } from "@mantine/hooks";
import { LogOut, Moon, Sun } from "lucide-react";
import type { PropsWithChildren } from "react";
import { Link, useLocation } from "wouter";

import { signOut } from "../api/session";
import { useHref } from "../ui/address";
import { OwnerSelect } from "../ui/OwnerSelect";
import { useViewer } from "../ui/viewer";
import { sentence } from "../ui/words";
import logo from "./logo.svg";
import { pageAt, PAGES } from "./pages";
import { SearchBox } from "./SearchBox";

export function Frame({ children }: PropsWithChildren) {
  const [isOpen, menu] = useDisclosure();
  const isNarrow = useMediaQuery("(max-width: 47.99em)");
  return (
    <AppShell
      header={{ height: 56 }}
      navbar={{ width: 232, breakpoint: "sm", collapsed: { mobile: !isOpen } }}
      padding={{ base: "sm", sm: "xl" }}
    >
      <AppShell.Header>
        <Group h="100%" px="md" gap="sm" wrap="nowrap">
          <Burger
            opened={isOpen}
            onClick={menu.toggle}
            hiddenFrom="sm"
            size="sm"
            aria-label="Menu"
          />
          <Group gap="xs" wrap="nowrap" w={{ sm: 236 }}>
            <img src={logo} alt="" width={28} />
            <Text fw={700} size="lg" visibleFrom="sm">
              Chandlery
            </Text>
          </Group>
          <SearchBox />
          <SchemeSwitch />
        </Group>
      </AppShell.Header>
      <AppShell.Navbar p="sm" aria-label="Pages" inert={isNarrow && !isOpen}>
        <Navigation onLeave={menu.close} />
      </AppShell.Navbar>
      <AppShell.Main>
        <Box maw={1320} mx="auto">
          {children}
        </Box>
      </AppShell.Main>
    </AppShell>
  );
}

function Navigation({ onLeave }: { onLeave: () => void }) {
  const { owner, role, homeKey } = useViewer();
  const [path, navigate] = useLocation();
  const href = useHref();
  const current = pageAt(path);
  return (
    <>
      {owner && (
        <OwnerSelect
          label="Owner"
          mb="sm"
          value={owner.key}
          valueLabel={owner.displayName}
          onChange={(key) => {
            if (!key) return;
            navigate(href(current?.path ?? "/", { owner: key }));
            onLeave();
          }}
        />
      )}
      <AppShell.Section grow>
        {PAGES.map((page) => (
          <NavLink
            key={page.path}
            component={Link}
            href={href(page.path)}
            label={page.name}
            leftSection={<page.Icon size={18} />}
            aria-current={page === current ? "page" : undefined}
            onClick={onLeave}
          />
        ))}
      </AppShell.Section>
      <Text size="xs" c="dimmed" px="sm" pb={4} truncate>
        {sentence(role)}
        {homeKey && ` of ${homeKey}`}
      </Text>
      <NavLink
        component="button"
        label="Sign out"
        leftSection={<LogOut size={18} />}
        onClick={() => signOut()}
      />
    </>
  );
}

function SchemeSwitch() {
  const { toggleColorScheme } = useMantineColorScheme({ keepTransitions: true });
  const isDark = useComputedColorScheme() === "dark";
  return (
    <ActionIcon
      variant="default"
      size={36}
      ml="auto"
      onClick={toggleColorScheme}
      aria-label={isDark ? "Light colours" : "Dark colours"}
    >
      {isDark ? <Sun size={18} /> : <Moon size={18} />}
    </ActionIcon>
  );
}
