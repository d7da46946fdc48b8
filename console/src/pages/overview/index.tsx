import { Grid } from "@mantine/core";

import { OverviewDocument, type OverviewOwnerFragment } from "../../api/generated";
import { useRead } from "../../api/read";
import { Page } from "../../ui/Page";
import { Loaded } from "../../ui/states";
import { useOwner } from "../../ui/viewer";
import { daysFromToday } from "../../ui/words";
import { silentSince } from "../hosts/silence";
import { Attention, ENDING_DAYS, FAILED_DAYS } from "./Attention";
import { FirstSteps } from "./FirstSteps";
import { Totals } from "./Totals";
import { LargestPools, UnitsUsed } from "./UnitsUsed";

export default function Overview() {
  const { key, displayName } = useOwner();
  const read = useRead(OverviewDocument, {
    key,
    endsBefore: daysFromToday(ENDING_DAYS),
    silentSince: silentSince(),
    failedSince: daysFromToday(-FAILED_DAYS),
  });
  return (
    <Page
      title="Overview"
      subtitle={`What is in use in ${displayName} and all below it, and what needs attention.`}
      read={read}
    >
      <Loaded read={read}>{({ owner }) => owner && <Summary owner={owner} />}</Loaded>
    </Page>
  );
}

function Summary({ owner }: { owner: OverviewOwnerFragment }) {
  const { pools, repositories, consumers } = owner.usage;
  if (!pools && !repositories && !consumers)
    return (
      <>
        <FirstSteps />
        {owner.failed.totalCount > 0 && <Attention owner={owner} />}
      </>
    );
  return (
    <>
      <Totals owner={owner} />
      <Grid>
        <Grid.Col span={{ base: 12, md: 7 }} display="grid" miw={0}>
          <Attention owner={owner} />
        </Grid.Col>
        <Grid.Col span={{ base: 12, md: 5 }} display="grid" miw={0}>
          <UnitsUsed owner={owner} />
        </Grid.Col>
      </Grid>
      <LargestPools owner={owner} />
    </>
  );
}
