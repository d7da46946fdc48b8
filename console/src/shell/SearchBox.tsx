import { Badge, Button, Kbd } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { Spotlight, spotlight } from "@mantine/spotlight";
import { Search } from "lucide-react";
import { type KeyboardEvent, useState } from "react";
import { useLocation } from "wouter";

import { SearchDocument, type SearchQuery } from "../api/generated";
import { useRead } from "../api/read";
import { DEBOUNCE_MS, pathOf, useHref } from "../ui/address";
import { kindName } from "../ui/words";

const HINT = "Search owners, products, hosts, keys and repositories";

function describe(found: SearchQuery["search"][number]) {
  if (found.__typename === "Owner")
    return { name: found.displayName, detail: found.key, owner: found.key };
  if (!("owner" in found)) return null;
  const id = "productId" in found ? `${found.productId} · ` : "";
  return { name: found.name, detail: id + found.owner.displayName, owner: found.owner.key };
}

export function SearchBox() {
  const [typed, setTyped] = useState("");
  const [text] = useDebouncedValue(typed.trim(), DEBOUNCE_MS);
  const { data, error, isOutdated } = useRead(SearchDocument, { text }, { enabled: !!text });
  const [, navigate] = useLocation();
  const href = useHref();
  const actions = (text ? (data?.search ?? []) : []).flatMap((found) => {
    const shown = describe(found);
    if (!shown) return [];
    const path = pathOf(found.__typename, found.id) ?? "/";
    return {
      id: found.id,
      label: shown.name,
      description: shown.detail,
      rightSection: <Badge color="gray">{kindName(found.__typename)}</Badge>,
      onClick: () => navigate(href(path, { owner: shown.owner })),
    };
  });
  // Spotlight selects its first result at each keystroke, before the server has answered. So
  // nothing may be selected when Enter is pressed.
  function openFirstOnEnter({ key, nativeEvent, currentTarget }: KeyboardEvent) {
    if (key !== "Enter" || nativeEvent.isComposing) return;
    const box = currentTarget.closest("[role=dialog]");
    if (!box?.querySelector("[data-selected]"))
      box?.querySelector<HTMLElement>("[data-action]")?.click();
  }
  const nothing = data && !isOutdated ? "Nothing has that name." : "Searching…";
  return (
    <>
      <Button
        variant="default"
        onClick={spotlight.open}
        flex={1}
        maw={420}
        fw={400}
        c="dimmed"
        justify="start"
        leftSection={<Search size={16} />}
        rightSection={
          <Kbd size="xs" aria-hidden>
            /
          </Kbd>
        }
        styles={{ label: { flex: 1 } }}
      >
        Search
      </Button>
      <Spotlight
        shortcut="/"
        actions={actions}
        filter={(_, all) => all}
        query={typed}
        onQueryChange={setTyped}
        nothingFound={text ? (error?.message ?? nothing) : undefined}
        searchProps={{
          placeholder: HINT,
          "aria-label": HINT,
          leftSection: <Search size={18} />,
          onKeyDown: openFirstOnEnter,
        }}
        attributes={{ content: { "aria-label": "Search" } }}
        scrollable={actions.length > 6}
      />
    </>
  );
}
