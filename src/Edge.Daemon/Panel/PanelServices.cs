using Edge.Core.Scenes;
using Edge.Daemon.Panel.Gpio;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;

namespace Edge.Daemon.Panel;

internal static class PanelServices
{
    public static IServiceCollection AddPanel(this IServiceCollection services)
    {
        services.TryAddSingleton<IPanelHardware>(new BoardHardware());
        services.TryAddSingleton(provider => new WallClock(provider.GetRequiredService<TimeProvider>()));
        return services
            .AddSingleton(provider => new EventLoop(
                provider.GetRequiredService<TimeProvider>(), provider.GetRequiredService<ILogger<WallPanel>>().LoopFailed))
            .AddSingleton<RoomScenes>()
            .AddSingleton<LedBoard>()
            .AddSingleton<ButtonActions>()
            .AddSingleton<WallPanel>()
            .AddSingleton<AutoOff>()
            .AddSingleton<PanelWiring>()
            .AddHostedService<PanelService>();
    }
}
