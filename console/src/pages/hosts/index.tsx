import { Page } from "../../ui/Page";

export default function Hosts() {
  return <Page title="Hosts">{null}</Page>;
}
