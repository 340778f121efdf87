using Microsoft.Extensions.DependencyInjection;

namespace Edge.Daemon.Panel;

internal static class PanelServices
{
    public static IServiceCollection AddPanel(this IServiceCollection services) => services;
}
