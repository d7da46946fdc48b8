import { Alert } from "@mantine/core";
import { WifiOff } from "lucide-react";

import { isOffline } from "../api/client";
import { useStore } from "../api/store";

export function ConnectionNotice() {
  if (!useStore(isOffline)) return null;
  return (
    <Alert color="orange" icon={<WifiOff />} mb="md" title="The connection is lost">
      Trying again. What you see may be out of date.
    </Alert>
  );
}
