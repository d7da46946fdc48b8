import { Page } from "../../ui/Page";
import { FirstSteps } from "./FirstSteps";

export default function EmptyServer() {
  return (
    <Page
      title="Welcome to Chandlery"
      subtitle="Four steps lead from this empty server to a host that gets its updates."
    >
      <FirstSteps />
    </Page>
  );
}
