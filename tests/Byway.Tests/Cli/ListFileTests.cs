using System.Text;

namespace Byway.Tests;

/// <summary>Lists of ids and of bans, as people and spreadsheets save them.</summary>
public sealed class ListFileTests : IDisposable
{
    private const string Roads =
        "id,from,to,km,source_lon,source_lat,target_lon,target_lat\n"
        + "Süd,a,Old Mill,1,8,49,8.1,49\nlink,Old Mill,z,1,8.1,49,8.2,49\n"
        + "L3,a,b,2,8,49,8.1,49.1\nL4,b,z,2,8.1,49.1,8.2,49\nL5,a,z,9,8,49,8.2,49\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", "2")]
    [InlineData("# Level 1\n\nSüd\r\n L3 ", "9")]
    [InlineData("Link ID\nSüd\n", "4")]
    [InlineData("name;link_id;lat;lon\n\"Weir; north\";Süd;49,1;8,1\n;;;\nFord;L4;;\n", "9")]
    [InlineData("\"edge\",\"added_cost\"\nL3,5\nlink,4\n", "9")]
    [InlineData("sep=;\nid;name\nSüd;Weir\n", "4")]
    [InlineData("link\nL3\n", "9")]
    [InlineData("Closed roads\nSüd\nL3\n", "9")]
    [InlineData("Flood of March 2024;;\n;;\nSüd;;\n", "4")]
    [InlineData("Level 3:\nSüd\n", "4")]
    [InlineData("Spring\n\nid,name\nSüd,Weir\n", "4")]
    public void Closures_come_line_by_line_or_in_a_table(string list, string length) =>
        Assert.Equal(length, Path($"--close @{_folder.Write("list", list)}").Field("length"));

    [Theory]
    [InlineData(1252)]
    [InlineData(1200)]
    [InlineData(1201)]
    public void A_list_may_have_any_encoding_that_a_network_may(int codePage)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        File.WriteAllText(_folder.PathOf("list"), "Süd\r\n", encoding);
        Assert.Equal("4", Path($"--close @{_folder.PathOf("list")}").Field("length"));
    }

    [Theory]
    [InlineData("\n", "list lists nothing.")]
    [InlineData("id,name\n", "list lists nothing below its header.")]
    [InlineData("Sud\nL3\n", "list:1: No edge \"Sud\"")]
    [InlineData("L99\nL3\n", "list:1: No edge \"L99\"")]
    [InlineData("a:New Mill\nL3\n", "list:1: No edge \"a:New Mill\"")]
    [InlineData("Closed roads\nL3\n", "list:1: \"Closed roads\" was skipped as a title.")]
    [InlineData("Süd\nid\nL3\n", "list:2: No edge \"id\"")]
    [InlineData("id,name\nL3,Ford\n,Weir\n", "list:3: the row has no id (column \"id\")")]
    [InlineData("# Level 1\nid,name\nL33,Ford\n", "list:3: No edge \"L33\"")]
    public void Nothing_is_passed_over_in_silence(string list, string message) =>
        Assert.Contains(message, Path($"--close @{_folder.Write("list", list)}").Errors);

    [Fact]
    public void A_file_named_without_its_mark_gets_a_hint() =>
        Assert.Contains($"write @{_folder.PathOf("list")}.", Path($"--close {_folder.Write("list", "L3")}").Errors);

    [Theory]
    [InlineData("id,name,lat,lon,people\n1,Upper,49.100,8.1,300\n2,Lower,49,8.001,20\n")]
    [InlineData("Longitude;Latitude;Name\n8,1;49,100;Upper\n8,001;49;Lower\n")]
    public void Places_in_a_table_keep_their_names(string list)
    {
        var rows = CliRun.On(Roads, $"table - --to z --json --sources @{_folder.Write("list", list)}").Json[
            "rows"
        ]!.AsArray();
        Assert.Equal(
            ["Upper b 0", "Lower a 73"],
            rows.Select(row => $"{row!["source"]} {row["node"]} {row["snapped_m"]}")
        );
    }

    [Fact]
    public void A_place_stands_for_a_list_of_one() => Assert.Equal("4", Path("--close-nodes @49,8.1").Field("length"));

    [Theory]
    [InlineData("a,Old Mill,z,,\n")]
    [InlineData("a;Old Mill;z;;\n;;;;\n")]
    [InlineData("a\tOld Mill\tz\n")]
    [InlineData("\"a\";\"Old Mill\";\"z\"\n")]
    [InlineData("a \"Old Mill\"\tz\n")]
    public void Bans_may_have_the_separators_of_a_spreadsheet(string bans) =>
        Assert.Equal("4", Path($"--forbidden {_folder.Write("bans", bans)}").Field("length"));

    [Theory]
    [InlineData("--forbidden", "from,via,to\na,Old Mill,z\n")]
    [InlineData("--forbidden", "Banned turns\n\nnode1;node2;node3\na;Old Mill;z\n")]
    [InlineData("--forbidden", "id,to,from,via,reason\n1,z,a,Old Mill,works\n")]
    [InlineData("--forbidden", "No way past the weir today\na,Old Mill,z\n")]
    [InlineData("--forbidden-edges", "from_edge,via_node,to_edge\nSüd,Old Mill,link\n")]
    [InlineData("--forbidden-edges", "id,path,cost\n1,\"{Süd,link}\",100\n")]
    public void Bans_may_have_a_header_or_a_title(string option, string bans) =>
        Assert.Equal("4", Path($"{option} {_folder.Write("bans", bans)}").Field("length"));

    [Theory]
    [InlineData("a,Old Mil,z\na,b,z\n", "bans:1: No node \"Old Mil\"")]
    [InlineData("from_edge,to_edge\nSüd,link\n", "bans:1: the header names edges")]
    public void A_faulty_first_ban_is_no_title(string bans, string message) =>
        Assert.Contains(message, Path($"--forbidden {_folder.Write("bans", bans)}").Errors);

    [Fact]
    public void An_id_may_start_like_a_comment() =>
        Assert.Equal(
            "2",
            CliRun
                .On(
                    "id,from,to,km\n# 5,a,z,1\n# 6,a,z,2\n",
                    $"path - --from a --to z --json --close @{_folder.Write("list", "# today\n# 5\n")}"
                )
                .Field("length")
        );

    private static CliRun Path(string options) => CliRun.On(Roads, $"path - --from a --to z --json {options}");
}
