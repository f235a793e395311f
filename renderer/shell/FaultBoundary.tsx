import { Component, type ReactNode } from 'react';
import { EmptyState } from '../parts/EmptyState.tsx';
import { messageOf } from '../service/notices.ts';

/** Keeps a fault in one screen from blanking the whole window. */
export class FaultBoundary extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <EmptyState title="This screen could not be drawn">
        Your data is safe, and the other screens still work. The fault was: {this.state.fault}
      </EmptyState>
    );
  }
}
