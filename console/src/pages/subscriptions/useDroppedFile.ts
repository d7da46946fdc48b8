import { useEffect, useEffectEvent } from "react";

/** Takes a file that is dropped anywhere in the window, unless a drop zone has taken it. */
export function useDroppedFile(isEnabled: boolean, onFile: (file: File) => void) {
  const take = useEffectEvent(onFile);
  useEffect(() => {
    if (!isEnabled) return;
    const allow = (event: DragEvent) => event.preventDefault();
    const drop = (event: DragEvent) => {
      const file = event.dataTransfer?.files[0];
      if (!file || event.defaultPrevented) return;
      event.preventDefault();
      take(file);
    };
    addEventListener("dragover", allow);
    addEventListener("drop", drop);
    return () => {
      removeEventListener("dragover", allow);
      removeEventListener("drop", drop);
    };
  }, [isEnabled]);
}
