import { Route, Switch } from "wouter";

import { NotFound } from "../../ui/states";
import { RepositoryList } from "./RepositoryList";
import { RepositoryPage } from "./RepositoryPage";

export default function Repositories() {
  return (
    <Switch>
      <Route path="/repositories" component={RepositoryList} />
      <Route path="/repositories/:id">{({ id }) => <RepositoryPage key={id} id={id} />}</Route>
      <Route>
        <NotFound what="page" />
      </Route>
    </Switch>
  );
}
