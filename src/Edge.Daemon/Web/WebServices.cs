using Microsoft.Extensions.DependencyInjection;

namespace Edge.Daemon.Web;

internal static class WebServices
{
    public static IServiceCollection AddWeb(this IServiceCollection services) => services;
}
