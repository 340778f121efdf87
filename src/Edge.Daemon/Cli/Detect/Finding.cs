using Edge.Core.State;

namespace Edge.Daemon.Cli.Detect;

/// <summary>A display that has answered.</summary>
/// <param name="Phase"><c>null</c> if it refused to tell.</param>
/// <param name="Model">The name that it reports.</param>
/// <param name="Objection">Why it refused, as a sentence.</param>
internal sealed record Finding(Probe Probe, Phase? Phase, string? Model = null, string? Objection = null);
