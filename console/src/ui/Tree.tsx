// Rows joined by lines, each with a name, a bar and figures in columns.

import { Box, Button, Loader, Text, UnstyledButton } from "@mantine/core";
import { ChevronDown, ChevronRight } from "lucide-react";
import { createContext, type PropsWithChildren, type ReactNode, use, useState } from "react";

import type { Read } from "../api/read";
import { Failed } from "./states";
import classes from "./Tree.module.css";
import { roughly, units } from "./words";

const LARGEST_SHOWN_IN_FULL = 9_999_999;

const FigureTitles = createContext<string[]>([]);

interface TreeProps extends PropsWithChildren {
  label: string;
  titles: { name: string; bar: ReactNode; figures: string[] };
}

export function Tree({ label, titles, children }: TreeProps) {
  return (
    <Box className={classes.tree} style={{ "--figures": titles.figures.length }}>
      <div className={classes.head} aria-hidden>
        <div>{titles.name}</div>
        <div>{titles.bar}</div>
        {titles.figures.map((title) => (
          <div key={title} className={classes.figure}>
            {title}
          </div>
        ))}
      </div>
      <FigureTitles value={titles.figures}>
        <ul aria-label={label}>{children}</ul>
      </FigureTitles>
    </Box>
  );
}

interface BranchProps extends PropsWithChildren {
  label: string;
  name: ReactNode;
  bar: ReactNode;
  figures: (number | null)[];
  actions: ReactNode;
  hasChildren: boolean;
  startsOpen: boolean;
  isCurrent?: boolean;
}

/** A row of the tree. Its `children` are rendered, and so fetched, only while it is open. */
export function Branch(props: BranchProps) {
  const { label, hasChildren, children } = props;
  const titles = use(FigureTitles);
  // A leaf counts as open, so that its first child shows as soon as it is made.
  const [wantsOpen, setOpen] = useState(props.startsOpen || !hasChildren);
  const isOpen = wantsOpen && hasChildren;
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return (
    <li>
      <div
        role="group"
        aria-label={label}
        className={classes.row}
        data-open={isOpen || undefined}
        data-current={props.isCurrent || undefined}
      >
        {hasChildren ? (
          <UnstyledButton
            className={classes.dot}
            aria-label={`Below ${label}`}
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            <Chevron size={14} strokeWidth={2.5} />
          </UnstyledButton>
        ) : (
          <span className={classes.dot} />
        )}
        <div className={classes.name}>{props.name}</div>
        <div className={classes.bar}>{props.bar}</div>
        {props.figures.map((figure, index) => (
          <div key={index} className={classes.figure} data-zero={figure === 0 || undefined}>
            <span className={classes.label}>{titles[index]}</span> <Figure value={figure} />
          </div>
        ))}
        <div className={classes.actions}>{props.actions}</div>
      </div>
      {isOpen && <ul>{children}</ul>}
    </li>
  );
}

/** A name and its detail, each on one line, so that all rows are equally high. */
export function BranchName({
  title,
  detail,
  children,
}: PropsWithChildren<{ title: string; detail: ReactNode }>) {
  return (
    <>
      <Text truncate fw={600} title={title}>
        {children}
      </Text>
      <Text truncate size="xs" c="dimmed">
        {detail}
      </Text>
    </>
  );
}

/** Zero is dimmed, so that the other figures stand out. Null means unlimited. */
function Figure({ value }: { value: number | null }) {
  return (
    <Text
      span
      inherit
      fw={value === 0 ? 400 : 500}
      c={value === 0 ? "dimmed" : undefined}
      title={units(value)}
    >
      {value !== null && value > LARGEST_SHOWN_IN_FULL ? roughly(value) : units(value)}
    </Text>
  );
}

interface BarPlaceProps extends PropsWithChildren {
  left: string;
  width: string;
  isJoinedToParent: boolean;
}

/** Puts a bar in a part of its column. On a narrow screen, all bars start at the left. */
export function BarPlace({ left, width, isJoinedToParent, children }: BarPlaceProps) {
  return (
    <Box className={classes.placed} style={{ width, "--left": left }}>
      {isJoinedToParent && <div className={classes.band} />}
      {children}
    </Box>
  );
}

/** A "Show more" button. A click replaces it with `children`, the next page of branches. */
export function MoreBranches({ children }: PropsWithChildren) {
  const [isShown, setShown] = useState(false);
  if (isShown) return children;
  return (
    <li>
      <div className={classes.note}>
        <Button variant="default" size="xs" onClick={() => setShown(true)}>
          Show more
        </Button>
      </div>
    </li>
  );
}

/** A spinner while branches load, or the error if they could not be loaded. */
export function PendingBranches({ read }: { read: Pick<Read<never>, "error" | "retry"> }) {
  return (
    <li>
      <div className={classes.note}>
        {read.error ? (
          <Failed error={read.error} retry={read.retry} />
        ) : (
          <Loader size="xs" role="status" aria-label="Loading" />
        )}
      </div>
    </li>
  );
}
