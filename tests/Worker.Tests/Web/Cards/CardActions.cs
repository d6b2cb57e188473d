using System.Globalization;
using Microsoft.VisualBasic.FileIO;

namespace EnsMon.Worker.Tests.Web.Cards;

internal static class CardActions
{
    /// <summary>The ids of the cards that are not hidden, and that match a selector.</summary>
    public static Task<string[]> CardsAsync(this OpenPage page, string selector = "") => page.Tab.EvaluateAsync<string[]>(
        "selector => [...document.querySelectorAll(`.card:not([hidden])${selector}`)].map(card => card.id.replace('plot-', ''))", selector);

    public static Task ChooseAsync(this OpenPage page, string menu, string value) =>
        page.AfterAsync(() => page.Tab.SelectOptionAsync($"select[name={menu}]", value));

    /// <summary>Downloads a card's CSV, which must bear the card's name.</summary>
    public static async Task<List<string[]>> CsvAsync(this OpenPage page, string card)
    {
        var download = await page.Tab.RunAndWaitForDownloadAsync(() => page.Tab.ClickAsync($"#plot-{card} .csv"));
        Assert.Equal($"ensmon-{card}.csv", download.SuggestedFilename);
        return Parse(await File.ReadAllTextAsync(await download.PathAsync()));
    }

    /// <summary>What the button of each card that shows figures would save, by the file's name. It spares scrolling to each.</summary>
    public static async Task<IEnumerable<(string Name, List<string[]> Csv)>> EveryCsvAsync(this OpenPage page)
    {
        var files = await page.Tab.EvaluateAsync<string[][]>("""
            async () => {
              const files = [];
              let blob;
              URL.createObjectURL = made => (blob = made, '');
              for (const button of document.querySelectorAll('.card:not([hidden], :has(.empty)) .csv')) {
                const name = await new Promise(saved => {
                  HTMLAnchorElement.prototype.click = function () { saved(this.download); };
                  button.click();
                  setTimeout(() => saved('nothing'), 60000);
                });
                files.push([button.hidden ? 'hidden' : name, await blob.text()]);
              }
              return files;
            }
            """);
        return files.Select(file => (file[0], Parse(file[1])));
    }

    private static List<string[]> Parse(string csv)
    {
        using var parser = new TextFieldParser(new StringReader(csv)) { Delimiters = [","] };
        List<string[]> lines = [];
        while (parser.ReadFields() is { } cells)
            lines.Add(cells);
        return lines;
    }

    /// <summary>The numbers under a heading.</summary>
    public static double[] Column(this List<string[]> csv, string heading)
    {
        var column = Array.IndexOf(csv[0], heading);
        Assert.True(column >= 0, $"There is no {heading} among: {string.Join(", ", csv[0])}");
        var filled = csv.Skip(1).Select(cells => cells[column]).Where(cell => cell != "");
        return [.. filled.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
    }
}
