// Inputs whose values are in the address.

import { Checkbox, NativeSelect, TextInput } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { Search } from "lucide-react";
import { useEffect, useState } from "react";

import { DEBOUNCE_MS, useAddress } from "./address";

interface FilterProps {
  /** The name of the parameter in the address. */
  name: string;
  label: string;
}

export function SearchFilter({ name = "search", label }: Partial<FilterProps> & { label: string }) {
  const address = useAddress();
  const applied = address.get(name) ?? "";
  const [typed, setTyped] = useState<string | null>(null);
  // Only the first change adds to the browser's history, so that Back leaves the whole search.
  const apply = useDebouncedCallback(
    (text: string) => address.set({ [name]: text }, { replace: !!applied }),
    DEBOUNCE_MS,
  );
  // Once the address has the typed text, the input follows the address again, as on Back.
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

/** `choices` maps each value to its label. The value "" means no filter. */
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
