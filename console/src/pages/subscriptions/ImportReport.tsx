import { Alert, SimpleGrid, Text } from "@mantine/core";

import type { JobFragment } from "../../api/generated";
import { Stat } from "../../ui/layout";
import { counted, number } from "../../ui/words";

type Report = Extract<JobFragment["result"], { __typename: "ImportReport" }>;

export function ImportReport({ job, report }: { job: JobFragment; report: Report }) {
  if (report.unchanged)
    return (
      <Text role="status">
        This is the manifest that was last imported. There is nothing to do.
      </Text>
    );
  const changes = {
    "New pools": report.poolsCreated,
    "Changed pools": report.poolsUpdated,
    "Deleted pools": report.poolsDeleted,
    "Changed products": report.productsChanged,
  };
  const losses = Object.entries({
    "Unused units taken back from sub-pools": report.unitsReclaimed,
    "Units in use beyond the grant": report.shortfall,
    "Entitlements revoked": report.entitlementsRevoked,
  }).filter(([, count]) => count > 0);
  return (
    <>
      <Text role="status" fw={600} c={job.dryRun ? undefined : "var(--good)"}>
        {job.dryRun ? "Dry run: this is what an import would do." : "The manifest was imported."}
      </Text>
      <SimpleGrid cols={{ base: 2, sm: 4 }} spacing="xs">
        {Object.entries(changes).map(([label, count]) => (
          <Stat key={label} label={label} value={number(count)} />
        ))}
      </SimpleGrid>
      {losses.length > 0 && (
        <Alert color="red">
          {losses.map(([label, count]) => (
            <div key={label}>
              {label}: <b>{number(count)}</b>
            </div>
          ))}
        </Alert>
      )}
      {job.warnings.length > 0 && (
        <Alert color="orange" title={counted(job.warnings.length, "warning")}>
          {job.warnings.map((warning, index) => (
            <Text key={index} mt={index && "xs"}>
              {warning}
            </Text>
          ))}
        </Alert>
      )}
    </>
  );
}
