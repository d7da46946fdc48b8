import { Anchor, Group, Stack, Text, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { print } from "graphql";
import { ChevronLeft } from "lucide-react";
import type { ReactNode } from "react";

import type { Read } from "../api/read";
import { serverUrl } from "../api/server";
import { AppLink } from "./text";

interface PageProps {
  title: string;
  /** Badges beside the title. */
  marks?: ReactNode;
  subtitle?: ReactNode;
  /** A link back to the list that this page was opened from. */
  up?: { name: string; to: string };
  actions?: ReactNode;
  /** The page's query, for the link "Open in GraphiQL". */
  read?: Pick<Read<never>, "variables"> & { operation: Parameters<typeof print>[0] };
  children: ReactNode;
}

export function Page({ title, marks, subtitle, up, actions, read, children }: PageProps) {
  useDocumentTitle(`${title} · Chandlery`);
  return (
    <Stack gap="lg">
      <Group justify="space-between" align="end" gap="sm">
        <Stack gap={2} flex="1 1 280px" miw={0}>
          {up && (
            <AppLink
              to={up.to}
              display="inline-flex"
              w="fit-content"
              style={{ alignItems: "center" }}
            >
              <ChevronLeft size={14} /> {up.name}
            </AppLink>
          )}
          <Group gap="xs">
            <Title miw={0}>{title}</Title>
            {marks}
          </Group>
          {subtitle && (
            <Text c="dimmed" component="div">
              {subtitle}
            </Text>
          )}
        </Stack>
        <Group gap="xs">{actions}</Group>
      </Group>
      {children}
      {read && (
        // rel="opener" gives the new tab a copy of this tab's sessionStorage, and so the token.
        <Anchor
          href={graphiqlUrl(read)}
          target="_blank"
          rel="opener"
          size="xs"
          c="dimmed"
          ml="auto"
        >
          Open in GraphiQL
        </Anchor>
      )}
    </Stack>
  );
}

function graphiqlUrl({ operation, variables }: NonNullable<PageProps["read"]>) {
  const tab = { query: print(operation), variables: JSON.stringify(variables, null, 2) };
  return serverUrl(`graphql#${new URLSearchParams(tab)}`);
}
