import { Alert, Button, Group, Stack } from "@mantine/core";
import type { FormErrors } from "@mantine/form";
import { notifications } from "@mantine/notifications";
import { CircleAlert } from "lucide-react";
import { type SyntheticEvent, useEffect } from "react";

import type { Change, Problem } from "../api/change";
import { Dialog, type DialogProps, useDialogs } from "./dialogs";

/**
 * The part of Mantine's form that the dialog uses. Errors find their fields only if the form's
 * values have the names of the mutation's input.
 */
interface Form {
  getValues: () => object;
  setErrors: (errors: FormErrors) => void;
}

interface ChangeDialogProps<Input, Payload> extends DialogProps {
  change: Change<Input, Payload>;
  input: () => NoInfer<Input>;
  form?: Form;
  /** The button's label. */
  verb: string;
  isDestructive?: boolean;
  isDisabled?: boolean;
  /** Runs after the dialog has closed. The text that it returns is shown as a notice. */
  onDone?: (payload: Payload) => string | void;
}

/** A form, or a question, that ends in one mutation. A user error shows at its field. */
export function ChangeDialog<Input, Payload>(props: ChangeDialogProps<Input, Payload>) {
  const { change, form, title, size, verb, isDestructive, isDisabled, children } = props;
  const { close } = useDialogs();
  const { problems } = change;
  const { getValues, setErrors } = form ?? {};

  useEffect(() => {
    const errors: FormErrors = {};
    for (const problem of problems) {
      const field = fieldOf(problem, getValues?.());
      if (field) errors[field] ??= problem.message;
    }
    setErrors?.(errors);
  }, [problems, getValues, setErrors]);

  async function submit(event: SyntheticEvent) {
    event.preventDefault();
    const payload = await change.send(props.input());
    if (!payload) return;
    close();
    const message = props.onDone?.(payload);
    if (message) notifications.show({ message, color: "green" });
  }

  return (
    <Dialog title={title} size={size}>
      <Stack component="form" onSubmit={(event) => void submit(event)}>
        {children}
        <Problems problems={problems.filter((problem) => !fieldOf(problem, getValues?.()))} />
        <Group justify="end" gap="xs" mt="xs">
          <Button variant="default" onClick={close}>
            Cancel
          </Button>
          <Button
            type="submit"
            color={isDestructive ? "red" : undefined}
            loading={change.isPending}
            disabled={isDisabled}
          >
            {verb}
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}

export function Problems({ problems }: { problems: Pick<Problem, "message">[] }) {
  if (problems.length === 0) return null;
  return (
    <Alert color="red" icon={<CircleAlert />}>
      {problems.map((problem, index) => (
        <div key={index}>{problem.message}</div>
      ))}
    </Alert>
  );
}

/** The form's input that a problem is about: `remote.url` for `["input", "remote", "url"]`. */
function fieldOf(problem: Problem, values: unknown) {
  const path: string[] = [];
  let value = values;
  for (const name of problem.field?.slice(1) ?? []) {
    if (!isGroup(value) || !(name in value)) break;
    value = value[name];
    path.push(name);
  }
  return isGroup(value) ? "" : path.join(".");
}

/** Whether a value spans several inputs, as an object or a list of objects does. */
const isGroup = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) ? value.some(isGroup) : typeof value === "object" && value !== null;
