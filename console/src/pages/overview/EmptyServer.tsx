import { Page } from "../../ui/Page";

export default function EmptyServer() {
  return <Page title="EmptyServer">{null}</Page>;
}
