// Small pieces of text.

import {
  Anchor,
  type AnchorProps,
  Box,
  Button,
  Code,
  CopyButton,
  Group,
  Text,
} from "@mantine/core";
import { Check, Copy } from "lucide-react";
import type { PropsWithChildren, ReactNode } from "react";
import { Link } from "wouter";

import { type UrlParameters, useHref } from "./address";
import { dayAndTime, fromNow } from "./words";

type AppLinkProps = PropsWithChildren<AnchorProps & { to: string; parameters?: UrlParameters }>;

export function AppLink({ to, parameters, ...rest }: AppLinkProps) {
  return <Anchor component={Link} href={useHref()(to, parameters)} fw={500} {...rest} />;
}

/** An address from a user or an upstream. It is a link only if it is http(s). */
export function OutsideLink({ url }: { url: string }) {
  const style = { overflowWrap: "anywhere" } as const;
  if (!/^https?:\/\//i.test(url)) return <span style={style}>{url}</span>;
  return (
    <Anchor href={url} target="_blank" rel="noreferrer" inherit style={style}>
      {url}
    </Anchor>
  );
}

/** A name, with a dimmed detail below it. Long words break, so that a table keeps its width. */
export function Named({ children, detail }: PropsWithChildren<{ detail?: ReactNode }>) {
  return (
    <Box miw={120} style={{ overflowWrap: "anywhere", fontVariantNumeric: "normal" }}>
      <div>{children}</div>
      {detail && (
        <Text size="xs" c="dimmed" component="div">
          {detail}
        </Text>
      )}
    </Box>
  );
}

export function When({ time, never = "Never" }: { time: string | null; never?: string }) {
  if (!time)
    return (
      <Text span inherit c="dimmed">
        {never}
      </Text>
    );
  return (
    <time dateTime={time} title={dayAndTime(time)} style={{ whiteSpace: "nowrap" }}>
      {fromNow(time)}
    </time>
  );
}

/**
 * Text with a Copy button. Browsers allow that only over https and on localhost, so a click on the
 * text also selects all of it.
 */
export function Copyable({ label, text }: { label: string; text: string }) {
  return (
    <div>
      <Group justify="space-between" mb={4}>
        <Text fw={500}>{label}</Text>
        {isSecureContext && (
          <CopyButton value={text}>
            {({ copied, copy }) => (
              <Button
                variant="default"
                size="compact-sm"
                onClick={copy}
                aria-label={`Copy: ${label}`}
                leftSection={copied ? <Check size={14} /> : <Copy size={14} />}
              >
                {copied ? "Copied" : "Copy"}
              </Button>
            )}
          </CopyButton>
        )}
      </Group>
      <Code
        block
        mah={220}
        tabIndex={0}
        role="group"
        aria-label={label}
        style={{ userSelect: "all", whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}
      >
        {text}
      </Code>
    </div>
  );
}
