import type { ComponentProps } from "react";

import { LinkTabs } from "../../ui/layout";
import { Page } from "../../ui/Page";
import { useOwner } from "../../ui/viewer";

export const PRODUCTS = { name: "Products", to: "/products" };
export const CONTENT_SETS = { name: "Content sets", to: "/products/content-sets" };

type CatalogueProps = Pick<ComponentProps<typeof Page>, "actions" | "read" | "children">;

/** The heading and the tabs around the lists of products and content sets. */
export function Catalogue({ tab, children, ...rest }: CatalogueProps & { tab: typeof PRODUCTS }) {
  const subtitle = `What ${useOwner().displayName} can hand out, with its content.`;
  return (
    <Page title="Products" subtitle={subtitle} {...rest}>
      <LinkTabs tabs={[PRODUCTS, CONTENT_SETS]} current={tab.name}>
        {children}
      </LinkTabs>
    </Page>
  );
}
