import { Route, Switch } from "wouter";

import { NotFound } from "../../ui/states";
import { HostList } from "./HostList";
import { HostPage } from "./HostPage";
import { KeyList } from "./keys/KeyList";
import { KeyPage } from "./keys/KeyPage";

export default function Hosts() {
  return (
    <Switch>
      <Route path="/hosts" component={HostList} />
      <Route path="/hosts/keys" component={KeyList} />
      <Route path="/hosts/keys/:id">{({ id }) => <KeyPage id={id} />}</Route>
      <Route path="/hosts/:id">{({ id }) => <HostPage id={id} />}</Route>
      <NotFound what="page" />
    </Switch>
  );
}
