// Inputs whose values are in the address.

import { Checkbox, NativeSelect, TextInput } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { Search } from "lucide-react";
import { useEffect, useState } from "react";

import { TYPING_MS, useAddress } from "./address";

interface FilterProps {
  /** In the address. */
  name: string;
  label: string;
}

export function SearchFilter({ name = "search", label }: Partial<FilterProps> & { label: string }) {
  const address = useAddress();
  const applied = address.get(name) ?? "";
  const [typed, setTyped] = useState<string | null>(null);
  // Back skips the letters that were typed on the way.
  const apply = useDebouncedCallback(
    (text: string) => address.set({ [name]: text }, { replace: !!applied }),
    TYPING_MS,
  );
  useEffect(() => setTyped((text) => (text === applied ? null : text)), [applied, typed]);
  return (
    <TextInput
      type="search"
      aria-label={label}
      placeholder={label}
      leftSection={<Search size={16} />}
      flex="1 1 200px"
      maw={340}
      value={typed ?? applied}
      onChange={({ target }) => {
        setTyped(target.value);
        apply(target.value);
      }}
    />
  );
}

/** `choices` has each value's label. That of "" is for no filter. */
export function ChoiceFilter({
  name,
  label,
  choices,
}: FilterProps & { choices: Record<string, string> }) {
  const address = useAddress();
  return (
    <NativeSelect
      aria-label={label}
      data={Object.entries(choices).map(([value, label]) => ({ value, label }))}
      value={address.get(name) ?? ""}
      onChange={({ target }) => address.set({ [name]: target.value })}
    />
  );
}

export function FlagFilter({ name, label }: FilterProps) {
  const address = useAddress();
  return (
    <Checkbox
      label={label}
      checked={!!address.get(name)}
      onChange={({ target }) => address.set({ [name]: target.checked ? "yes" : null })}
    />
  );
}
