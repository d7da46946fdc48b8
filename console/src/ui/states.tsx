// What shows in place of data.

import { Alert, Button, Skeleton, Stack, Text, ThemeIcon, Title } from "@mantine/core";
import { CircleAlert, Inbox, type LucideIcon, SearchX } from "lucide-react";
import type { ReactNode } from "react";

import type { Read } from "../api/read";

export function Loading() {
  return (
    <Stack gap="sm" role="status" aria-label="Loading" aria-busy>
      <Skeleton h={28} w="30%" />
      <Skeleton h={20} />
      <Skeleton h={20} />
      <Skeleton h={20} w="70%" />
    </Stack>
  );
}

export function Failed({ error, retry }: { error: Error; retry: () => void }) {
  return (
    <Alert color="red" icon={<CircleAlert />} title="This could not be loaded">
      <Text mb="sm">{error.message}</Text>
      <Button variant="default" size="xs" onClick={retry}>
        Try again
      </Button>
    </Alert>
  );
}

interface EmptyProps {
  title: string;
  icon?: LucideIcon;
  /** Says what would be listed here, and how to add the first one. */
  children?: ReactNode;
  action?: ReactNode;
}

export function Empty({ title, icon: Icon = Inbox, children, action }: EmptyProps) {
  return (
    <Stack align="center" gap={6} py="xl" px="md" ta="center">
      <ThemeIcon variant="light" color="gray" size={44} radius="xl" mb={4}>
        <Icon size={22} />
      </ThemeIcon>
      <Text fw={600}>{title}</Text>
      {children && (
        <Text c="dimmed" maw={440} mb={6}>
          {children}
        </Text>
      )}
      {action}
    </Stack>
  );
}

export const NoMatch = () => (
  <Empty title="Nothing matches" icon={SearchX}>
    Try another search, or fewer filters.
  </Empty>
);

export function NotFound({ what }: { what: string }) {
  return (
    <>
      <Title>Not found</Title>
      <Empty title={`There is no such ${what}`} icon={SearchX}>
        It may have been deleted, or your token does not cover it.
      </Empty>
    </>
  );
}

/** Renders `children` with the data, or else the loading or the failed state. */
export function Loaded<Data>({
  read,
  children,
}: {
  read: Read<Data>;
  children: (data: Data) => ReactNode;
}) {
  if (read.error) return <Failed error={read.error} retry={read.retry} />;
  return read.data === undefined ? <Loading /> : children(read.data);
}
