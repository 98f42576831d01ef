package org.knime.core.node.workflow;

abstract class FlowObject {
  public final native NodeID getOwner();
}
