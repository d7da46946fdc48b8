import { Select, type SelectProps, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";

import { DEBOUNCE_MS } from "./address";

export interface Choice {
  value: string;
  label: string;
  detail?: string;
}

export interface SearchSelectProps extends Omit<SelectProps, "data"> {
  /** The cache key of these choices. It must include whatever `find` depends on. */
  source: unknown[];
  find: (search: string) => Promise<Choice[]>;
  /** The label of `value`, for a value that was not picked from the list. */
  valueLabel?: string;
}

/** A select for more choices than fit in one page. The server searches while it is open. */
export function SearchSelect({
  source,
  find,
  valueLabel,
  value,
  onChange,
  ...rest
}: SearchSelectProps) {
  const [isOpen, setOpen] = useState(false);
  const [typed, setTyped] = useState("");
  const [pickedLabel, setPickedLabel] = useState<string>();
  const label = valueLabel ?? pickedLabel ?? value ?? "";
  const [search] = useDebouncedValue(typed === label ? "" : typed.trim(), DEBOUNCE_MS);
  const found = useQuery({
    queryKey: ["choices", source, search],
    queryFn: () => find(search),
    enabled: isOpen,
    placeholderData: keepPreviousData,
  });
  const choices = found.data ?? [];
  const isListed = !value || choices.some((choice) => choice.value === value);
  return (
    <Select
      searchable
      allowDeselect={false}
      placeholder="Type to search"
      // Select forgets the label of a value that is not in its data.
      data={isListed ? choices : [...choices, { value, label }]}
      filter={() => choices}
      value={value || null}
      onChange={(picked, choice) => {
        setPickedLabel(choice?.label);
        onChange?.(picked, choice);
      }}
      onSearchChange={setTyped}
      onDropdownOpen={() => setOpen(true)}
      onDropdownClose={() => setOpen(false)}
      onClick={({ currentTarget }) => currentTarget.select()}
      nothingFoundMessage={found.error?.message ?? (found.data ? "Nothing found" : "Loading…")}
      renderOption={({ option }) => (
        <div>
          {option.label}
          <Text size="xs" c="dimmed">
            {(option as Choice).detail}
          </Text>
        </div>
      )}
      {...rest}
    />
  );
}
