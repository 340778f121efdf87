using Edge.Core.Commands;
using Edge.Core.State;
using Edge.Daemon.Config;

namespace Edge.Daemon.Hosting;

/// <summary>The running room, as its edges see it. Events come on a line's thread, and their handlers must not block.</summary>
internal interface IRoom
{
    event Action<DisplaySnapshot>? DisplayChanged;

    /// <summary>A display's id and a result, for every command from any source.</summary>
    event Action<string, CommandResult>? ResultReady;

    /// <summary>A new room file is in force. A display whose line is set up as before is the same object as before.</summary>
    event Action? Reloaded;

    RoomConfig Config { get; }

    /// <summary>In the order of the room file.</summary>
    IReadOnlyList<IDisplay> Displays { get; }

    IDisplay? Find(string id);
}
