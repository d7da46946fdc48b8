import { Grid, Stack } from "@mantine/core";
import { Pencil } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { useLocation } from "wouter";

import { Action, ActionMenu } from "../../ui/actions";
import { useHref } from "../../ui/address";
import { Page } from "../../ui/Page";
import { AppLink } from "../../ui/text";
import { type CatalogueItem, LockedBadge, SharingCard } from "./sharing";

interface ItemPageProps extends Pick<ComponentProps<typeof Page>, "read" | "children"> {
  item: CatalogueItem;
  subtitle: string;
  up: { name: string; to: string };
  editDialog: ReactNode;
  deleteDialog: (onDeleted: () => void) => ReactNode;
  /** Below the card on sharing. */
  aside?: ReactNode;
}

/** The page of one product or content set. */
export function ItemPage({
  item,
  subtitle,
  up,
  read,
  editDialog,
  deleteDialog,
  aside,
  children,
}: ItemPageProps) {
  const [, navigate] = useLocation();
  const href = useHref();
  const deletion = deleteDialog(() => navigate(href(up.to), { replace: true }));
  return (
    <Page
      title={item.name}
      marks={<LockedBadge item={item} />}
      subtitle={
        <>
          {subtitle} ·{" "}
          <AppLink
            to="/activity/events"
            parameters={{ owner: item.owner.key, object: item.id }}
            underline="always"
          >
            History
          </AppLink>
        </>
      }
      up={up}
      read={read}
      actions={
        !item.locked && (
          <>
            <Action label="Edit" icon={Pencil} isPrimary dialog={editDialog} />
            <ActionMenu
              of={item.name}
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
            <SharingCard item={item} />
            {aside}
          </Stack>
        </Grid.Col>
      </Grid>
    </Page>
  );
}
