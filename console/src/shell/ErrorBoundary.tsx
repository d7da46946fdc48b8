import { Component, type PropsWithChildren } from "react";

import { Failed } from "../ui/states";

/**
 * Offers a reload when a page fails to render. That happens after an upgrade of the server, when an
 * open console asks for scripts that are gone.
 */
export class ErrorBoundary extends Component<PropsWithChildren, { error?: Error }> {
  state: { error?: Error } = {};

  static getDerivedStateFromError = (error: Error) => ({ error });

  render() {
    const { error } = this.state;
    return error ? <Failed error={error} retry={() => location.reload()} /> : this.props.children;
  }
}
