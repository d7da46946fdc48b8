import { Route, Switch } from "wouter";

import { NotFound } from "../../ui/states";
import { EventList } from "./EventList";
import { JobList } from "./JobList";
import { JobPage } from "./JobPage";
import { ScheduleList } from "./ScheduleList";

export default function Activity() {
  return (
    <Switch>
      <Route path="/activity" component={JobList} />
      <Route path="/activity/events" component={EventList} />
      <Route path="/activity/schedules" component={ScheduleList} />
      <Route path="/activity/jobs/:id">{({ id }) => <JobPage id={id} />}</Route>
      <Route>
        <NotFound what="page" />
      </Route>
    </Switch>
  );
}
