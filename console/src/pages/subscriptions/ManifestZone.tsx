import { Button, FileButton, Group, Paper, Text, ThemeIcon } from "@mantine/core";
import { FileArchive } from "lucide-react";
import { type DragEvent, useRef, useState } from "react";

import { bytes } from "../../ui/words";

interface ManifestZoneProps {
  file?: File;
  isDisabled: boolean;
  onFile: (file: File) => void;
}

export function ManifestZone({ file, isDisabled, onFile }: ManifestZoneProps) {
  const [isOver, setOver] = useState(false);
  // Without a reset, the browser ignores a file that is chosen a second time.
  const resetInput = useRef<() => void>(null);

  function take(chosen?: File | null) {
    if (chosen && !isDisabled) onFile(chosen);
    resetInput.current?.();
  }

  function handleDrag(event: DragEvent) {
    event.preventDefault();
    setOver(event.type === "dragover");
    if (event.type === "drop") take(event.dataTransfer.files[0]);
  }

  return (
    <Paper
      px="md"
      py={file ? "sm" : 40}
      bg="var(--canvas)"
      bd={`2px dashed var(${isOver ? "--units-consumed" : "--units-available"})`}
      onDragOver={handleDrag}
      onDragLeave={handleDrag}
      onDrop={handleDrag}
    >
      <Group>
        <ThemeIcon variant="light" size={44}>
          <FileArchive size={22} />
        </ThemeIcon>
        <div style={{ flex: "1 1 160px", minWidth: 0 }}>
          <Text fw={600}>{file?.name ?? "Drop a manifest here"}</Text>
          <Text size="xs" c="dimmed">
            {file ? bytes(file.size) : "The zip file from your vendor. A dry run comes first."}
          </Text>
        </div>
        <FileButton accept=".zip" resetRef={resetInput} onChange={take}>
          {(props) => (
            <Button variant="default" disabled={isDisabled} {...props}>
              {file ? "Choose another" : "Choose a file"}
            </Button>
          )}
        </FileButton>
      </Group>
    </Paper>
  );
}
