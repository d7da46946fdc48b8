// Buttons that open a dialog. A reader sees none of them.

import { ActionIcon, Button, type ButtonProps, Menu } from "@mantine/core";
import { Ellipsis, type LucideIcon } from "lucide-react";
import { type ReactNode, useRef } from "react";

import { useDialogs } from "./dialogs";
import { useMayWrite } from "./viewer";

interface ActionProps extends Pick<ButtonProps, "size" | "disabled"> {
  label: string;
  dialog: ReactNode;
  icon?: LucideIcon;
  /** The page's main action. */
  isPrimary?: boolean;
}

export function Action({ label, dialog, icon: Icon, isPrimary, ...rest }: ActionProps) {
  const { open } = useDialogs();
  if (!useMayWrite()) return null;
  return (
    <Button
      variant={isPrimary ? "filled" : "default"}
      leftSection={Icon && <Icon size={16} />}
      onClick={() => open(dialog)}
      {...rest}
    >
      {label}
    </Button>
  );
}

interface MenuItem {
  label: string;
  dialog: ReactNode;
  isDestructive?: boolean;
}

interface ActionMenuProps {
  /** The name of the object that the actions apply to, for screen readers. */
  of: string;
  /** Items that are false or null are left out. */
  items: (MenuItem | false | null)[];
  /** Makes the button as large as a page's buttons. The default size suits a table's row. */
  isLarge?: boolean;
}

export function ActionMenu({ of, items, isLarge }: ActionMenuProps) {
  const { open } = useDialogs();
  const button = useRef<HTMLButtonElement>(null);
  const offered = items.filter((item) => !!item);
  if (!useMayWrite() || offered.length === 0) return null;
  return (
    <Menu
      position="bottom-end"
      shadow="md"
      returnFocus={false}
      withInitialFocusPlaceholder={false}
      onClose={() => button.current?.focus()}
    >
      <Menu.Target>
        <ActionIcon
          ref={button}
          variant={isLarge ? "default" : "subtle"}
          color="gray"
          size={isLarge ? 36 : "md"}
          aria-label={`Actions for ${of}`}
        >
          <Ellipsis size={18} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {offered.map((item) => (
          <Menu.Item
            key={item.label}
            c={item.isDestructive ? "var(--bad)" : undefined}
            onClick={() => {
              // A closing dialog returns the focus to where it was. The menu item will be gone by
              // then, so move the focus to the menu's button first.
              button.current?.focus();
              open(item.dialog);
            }}
          >
            {item.label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
