@import java.util.List
@param String name
@param String label
@param List<String> values
<label>${label} <select name="${name}"><option value="">all</option>
@for(String value : values)
  <option value="${value}">${value}</option>
@endfor
</select></label>
