@import dev.reftorture.reports.figure.Figure
@param Figure figure
@param String style = null
<svg xmlns="http://www.w3.org/2000/svg" class="figure" role="img" width="${figure.width()}" height="${figure.height()}" style="min-width: ${figure.width() * 2 / 3}px" viewBox="0 ${figure.top()} ${figure.width()} ${figure.height()}">
<title>${figure.title()}</title>
@if(style != null)
$unsafe{"<style>" + style + "</style>"}
@endif
<rect class="paper" y="${figure.top()}" width="${figure.width()}" height="${figure.height()}"/>
@for(Figure.Shape shape : figure.shapes())
  @if(shape instanceof Figure.Text text)
    <text class="${text.style()}" x="${text.x()}" y="${text.y()}">${text.text()}</text>
  @elseif(shape instanceof Figure.Stroke stroke)
    <path class="${stroke.style()}" d="${stroke.path()}"/>
  @elseif(shape instanceof Figure.Box box)
    <rect class="${box.style()}" x="${box.x()}" y="${box.y()}" width="${box.width()}" height="${box.height()}" rx="3"/>
  @endif
@endfor
</svg>
