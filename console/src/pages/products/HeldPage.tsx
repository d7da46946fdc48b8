import { Grid, Stack } from "@mantine/core";
import { Pencil } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { useLocation } from "wouter";

import { Action, ActionMenu } from "../../ui/actions";
import { useHref } from "../../ui/address";
import { Page } from "../../ui/Page";
import { AppLink } from "../../ui/text";
import { type Held, LockedBadge, SharingCard } from "./sharing";

interface HeldPageProps extends Pick<ComponentProps<typeof Page>, "read" | "children"> {
  held: Held & { id: string; name: string };
  subtitle: string;
  up: { name: string; to: string };
  editDialog: ReactNode;
  deleteDialog: (onDeleted: () => void) => ReactNode;
  /** Below the card on sharing. */
  aside?: ReactNode;
}

/** The page of one product or content set. */
export function HeldPage({
  held,
  subtitle,
  up,
  read,
  editDialog,
  deleteDialog,
  aside,
  children,
}: HeldPageProps) {
  const [, navigate] = useLocation();
  const href = useHref();
  const deletion = deleteDialog(() => navigate(href(up.to), { replace: true }));
  return (
    <Page
      title={held.name}
      marks={<LockedBadge held={held} />}
      subtitle={
        <>
          {subtitle} ·{" "}
          <AppLink
            to="/activity/events"
            parameters={{ owner: held.owner.key, object: held.id }}
            underline="always"
          >
            History
          </AppLink>
        </>
      }
      up={up}
      read={read}
      actions={
        !held.locked && (
          <>
            <Action label="Edit" icon={Pencil} isPrimary dialog={editDialog} />
            <ActionMenu
              of={held.name}
              isLarge
              items={[{ label: "Delete", dialog: deletion, isDestructive: true }]}
            />
          </>
        )
      }
    >
      <Grid>
        <Grid.Col span={{ base: 12, lg: 8 }}>
          <Stack>{children}</Stack>
        </Grid.Col>
        <Grid.Col span={{ base: 12, lg: 4 }}>
          <Stack>
            <SharingCard held={held} />
            {aside}
          </Stack>
        </Grid.Col>
      </Grid>
    </Page>
  );
}
