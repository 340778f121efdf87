using Edge.Core.Commands;

namespace Edge.Core.Jobs;

/// <summary>A command that has been admitted, and where its result goes.</summary>
internal sealed record Ticket(Command Command, string Control, TimeSpan SubmittedAt, Action<CommandResult> Done);
