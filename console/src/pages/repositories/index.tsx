import { Page } from "../../ui/Page";

export default function Repositories() {
  return <Page title="Repositories">{null}</Page>;
}
