import { Page } from "../../ui/Page";

export default function Environments() {
  return <Page title="Environments">{null}</Page>;
}
