using Edge.Core.Scenes;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Edge.Daemon.Panel;

internal static class PanelServices
{
    public static IServiceCollection AddPanel(this IServiceCollection services)
    {
        return services
            .AddSingleton(provider => new EventLoop(
                provider.GetRequiredService<TimeProvider>(), provider.GetRequiredService<ILogger<WallPanel>>().LoopFailed))
            .AddSingleton<RoomScenes>()
            .AddSingleton<LedBoard>()
            .AddSingleton<ButtonActions>()
            .AddSingleton<WallPanel>();
    }
}
