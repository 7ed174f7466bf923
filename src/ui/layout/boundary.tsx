import { Component, type ReactNode } from 'react';
import { messageOf } from '../notices/store.ts';

interface BoundaryProps {
  readonly children: ReactNode;
  fallback(message: string, retry: () => void): ReactNode;
}

/** Keeps an exception in one part of the page from taking down the rest. */
export class Boundary extends Component<BoundaryProps, { message: string | null }> {
  override state: { message: string | null } = { message: null };

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: messageOf(error) };
  }

  override render(): ReactNode {
    const { message } = this.state;
    return message === null
      ? this.props.children
      : this.props.fallback(message, () => this.setState({ message: null }));
  }
}
