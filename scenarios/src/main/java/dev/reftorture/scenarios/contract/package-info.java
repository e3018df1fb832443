/**
 * The scenarios that follow from the contract of {@code reftorture.h}, for any reference count behind an {@link
 * dev.reftorture.scenarios.contract.Adapter}. {@code ContractScenarios} lists them, and a {@code ScenarioRun} runs one
 * on an {@code AdapterHost} that an engine supplies. Internal.
 */
@NullMarked
package dev.reftorture.scenarios.contract;

import org.jspecify.annotations.NullMarked;
