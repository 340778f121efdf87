using Edge.Core.Scenes;
using Edge.Daemon.Hosting;
using Microsoft.Extensions.Hosting;

namespace Edge.Daemon.Panel;

/// <summary>Keeps the panel and auto-off in step with the room file, from the daemon's start to its stop.</summary>
internal sealed class PanelService(IRoom room, PanelWiring wiring, LedBoard leds, AutoOff autoOff, RoomScenes scenes, EventLoop loop) : IHostedService
{
    private bool _stopped;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        room.Reloaded += Apply;
        Apply();
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken)
    {
        room.Reloaded -= Apply;
        return loop.InvokeAsync(() =>
        {
            _stopped = true;
            scenes.Stop();
            autoOff.Apply(null);
            wiring.Apply(new());
        }).WaitAsync(cancellationToken);
    }

    private void Apply() => loop.Post(() =>
    {
        if (!_stopped)
        {
            leds.Refresh();
            wiring.Apply(room.Config.Panel);
            autoOff.Apply(room.Config.AutoOff);
        }
    });
}
