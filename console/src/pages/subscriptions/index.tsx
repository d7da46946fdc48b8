import { Route, Switch } from "wouter";

import { NotFound } from "../../ui/states";
import { PoolList } from "./PoolList";
import { PoolPage } from "./PoolPage";

export default function Subscriptions() {
  return (
    <Switch>
      <Route path="/subscriptions" component={PoolList} />
      <Route path="/subscriptions/:id">{({ id }) => <PoolPage id={id} />}</Route>
      <Route>
        <NotFound what="page" />
      </Route>
    </Switch>
  );
}
