import { Route, Switch } from "wouter";

import { NotFound } from "../../ui/states";
import { ContentSetList } from "./ContentSetList";
import { ContentSetPage } from "./ContentSetPage";
import { ProductList } from "./ProductList";
import { ProductPage } from "./ProductPage";

export default function Products() {
  return (
    <Switch>
      <Route path="/products" component={ProductList} />
      <Route path="/products/content-sets" component={ContentSetList} />
      <Route path="/products/content-sets/:id">{({ id }) => <ContentSetPage id={id} />}</Route>
      <Route path="/products/:id">{({ id }) => <ProductPage id={id} />}</Route>
      <Route>
        <NotFound what="page" />
      </Route>
    </Switch>
  );
}
