import { Component, type PropsWithChildren } from "react";

import { Failed } from "../ui/states";

/** After an upgrade of the server, an open console asks for scripts that are gone. */
export class Boundary extends Component<PropsWithChildren, { error?: Error }> {
  state: { error?: Error } = {};

  static getDerivedStateFromError = (error: Error) => ({ error });

  render() {
    const { error } = this.state;
    return error ? <Failed error={error} retry={() => location.reload()} /> : this.props.children;
  }
}
