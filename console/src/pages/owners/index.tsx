import { Page } from "../../ui/Page";

export default function Owners() {
  return <Page title="Owners">{null}</Page>;
}
