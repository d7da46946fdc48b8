import { Page } from "../../ui/Page";
import { FirstSteps } from "./FirstSteps";

export default function EmptyServer() {
  return (
    <Page title="Welcome to Chandlery" subtitle="This server is empty. Start with an owner.">
      <FirstSteps />
    </Page>
  );
}
