import { Alert, Stack, Text } from "@mantine/core";
import { GitMerge } from "lucide-react";
import { useEffect, useRef } from "react";

import type { Conflict } from "./useEdit";

interface OtherChangeProps<Values> {
  conflict: Conflict<Values>;
  /** Each value as text, under its label. */
  describe: (values: Values) => Record<string, string>;
  /** The text to show if the other change touched no value of the form. */
  otherwise: string;
}

/** What somebody else saved while the form was open. */
export function OtherChange<Values>({ conflict, describe, otherwise }: OtherChangeProps<Values>) {
  const base = describe(conflict.base);
  const mine = describe(conflict.mine);
  const theirs = describe(conflict.theirs);
  const changed = Object.keys({ ...base, ...theirs }).filter(
    (label) => base[label] !== theirs[label],
  );
  const clashes = (label: string) => mine[label] !== base[label] && mine[label] !== theirs[label];
  const alert = useRef<HTMLDivElement>(null);
  useEffect(() => void alert.current?.scrollIntoView({ block: "nearest" }), [conflict]);
  return (
    <Alert
      ref={alert}
      color="orange"
      icon={<GitMerge />}
      title="Not saved: somebody else changed it meanwhile"
    >
      <Stack gap="xs" style={{ overflowWrap: "anywhere" }}>
        {changed.length === 0 && <Text>{otherwise}</Text>}
        {changed.map((label) => (
          <div key={label}>
            <Text size="xs" fw={600}>
              {label}
            </Text>
            <del>{base[label] || "(none)"}</del> → <ins>{theirs[label] || "(none)"}</ins>
            {clashes(label) && (
              <Text size="xs">You changed this too. Saving replaces theirs with yours.</Text>
            )}
          </div>
        ))}
        <Text>
          The form keeps what you typed, and has the rest of their change. Check it and save again.
        </Text>
      </Stack>
    </Alert>
  );
}
