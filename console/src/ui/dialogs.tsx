// One dialog is open at a time. It is rendered outside the pages, so it stays open even if the row
// that opened it goes.

import { Modal, type ModalProps, Stack } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import {
  createContext,
  type PropsWithChildren,
  type ReactNode,
  use,
  useRef,
  useState,
} from "react";

const DialogContext = createContext({ open: (_: ReactNode): void => void _, close: () => {} });

/** `open` replaces the open dialog, if there is one. */
export const useDialogs = () => use(DialogContext);

export function DialogHost({ children }: PropsWithChildren) {
  const [dialog, setDialog] = useState<ReactNode>(null);
  const opener = useRef<HTMLElement | null>(null);

  function open(next: ReactNode) {
    opener.current ??= document.activeElement as HTMLElement | null;
    setDialog(next);
  }

  function close() {
    setDialog(null);
    opener.current?.focus();
    opener.current = null;
  }

  useWindowEvent("popstate", close);
  return (
    <DialogContext value={{ open, close }}>
      {children}
      {dialog}
    </DialogContext>
  );
}

export interface DialogProps extends PropsWithChildren, Pick<ModalProps, "size"> {
  title: string;
}

export function Dialog({ title, size, children }: DialogProps) {
  const { close } = useDialogs();
  return (
    // A click outside does not close the dialog, as that would lose what was typed.
    <Modal
      opened
      onClose={close}
      closeOnClickOutside={false}
      title={title}
      size={size}
      padding="lg"
      styles={{ title: { fontWeight: 650, fontSize: "1rem", lineHeight: 1.3, minWidth: 0 } }}
    >
      <Stack>{children}</Stack>
    </Modal>
  );
}
