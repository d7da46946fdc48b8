import { NativeSelect } from "@mantine/core";

import type { RepositoryProps } from "../repository";

interface VersionSelectProps extends RepositoryProps {
  label: string;
  value: number;
  onChange: (number: number) => void;
}

/** Offers the versions on the timeline's current page, and always the chosen one. */
export function VersionSelect({ repository, label, value, onChange }: VersionSelectProps) {
  const numbers = new Set([value, ...repository.versions.nodes.map(({ number }) => number)]);
  return (
    <NativeSelect
      aria-label={label}
      size="xs"
      data={[...numbers]
        .sort((a, b) => b - a)
        .map((number) => ({ value: String(number), label: `Version ${number}` }))}
      value={value}
      onChange={({ target }) => onChange(Number(target.value))}
    />
  );
}
