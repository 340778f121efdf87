using Edge.Core.Scenes;

namespace Edge.Daemon.Hosting;

/// <summary>The MQTT connection, as scenes and the panel see it. Nothing here waits for the network.</summary>
internal interface IBroker
{
    event Action<bool>? ConnectionChanged;

    bool Connected { get; }

    /// <summary>Sends a message now; false if the broker is away, in which case it is not kept for later.</summary>
    bool TryPublish(Publication message);
}
