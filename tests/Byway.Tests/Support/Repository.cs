namespace Byway.Tests;

/// <summary>Files of the checkout: samples and docs.</summary>
internal static class Repository
{
    public static readonly string Root = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string name) => Path.Combine(Root, name);

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Engine.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
