package org.knime.core.node.workflow;

import java.util.Iterator;

public final class FlowObjectStack implements Iterable<FlowObject> {
  @Override
  public native Iterator<FlowObject> iterator();
}
