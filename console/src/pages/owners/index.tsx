import { Route, Switch } from "wouter";

import { NotFound } from "../../ui/states";
import { OwnerTrees } from "./OwnerTrees";
import { Tokens } from "./Tokens";

export default function Owners() {
  return (
    <Switch>
      <Route path="/owners" component={OwnerTrees} />
      <Route path="/owners/tokens" component={Tokens} />
      <Route>
        <NotFound what="page" />
      </Route>
    </Switch>
  );
}
