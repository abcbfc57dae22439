"`Pkg.add` installs this package's folder alone, but keeps a clone of the whole repository. This finds the crate there."
module Sources

"The keys and values of this package's entry in the manifest under which it is built. Julia 1.5 has no TOML library."
function entry()::Dict{String,String}
    project = Base.active_project()
    manifest = project === nothing ? nothing : Base.project_file_manifest_path(project)
    text = manifest === nothing ? "" : read(manifest, String)
    found = match(r"^\[\[(?:deps\.)?SparseFactor\]\](.*?)(?=^\[|\z)"ms, text)
    return Dict(pair[1] => pair[2] for pair in eachmatch(r"^([\w-]+) = \"(.*)\""m, found === nothing ? "" : found[1]))
end

"The lines that git prints, whether it fails or not."
git(clone::String, arguments::Cmd)::Vector{String} =
    readlines(pipeline(ignorestatus(`git --git-dir=$clone $arguments`); stderr=devnull))

"The latest commit up to `revision` in which `subdir` is `tree`. A branch may have moved on since the package was added."
function find_commit(clone::String, revision::String, subdir::String, tree::String)::Union{String,Nothing}
    isempty(git(clone, `cat-file -t $tree`)) && return nothing
    for start in ("refs/remotes/cache/heads/$revision", "refs/remotes/cache/tags/$revision", revision, "--all")
        for commit in git(clone, `rev-list $start --`)
            git(clone, `rev-parse $commit:$subdir`) == [tree] && return commit
        end
    end
    return nothing
end

"Writes the repository that this package came from into `folder`, and says whether it was found."
function unpack(folder::String)::Bool
    added = entry()
    wanted = [get(added, key, "") for key in ("repo-rev", "repo-subdir", "git-tree-sha1")]
    any(isempty, wanted) && return false
    Sys.which("git") === nothing && error("Building sparsefactor from the clone that Pkg has made needs git.")
    for clones in filter(isdir, joinpath.(DEPOT_PATH, "clones")), clone in readdir(clones; join=true)
        commit = find_commit(clone, wanted...)
        commit === nothing && continue
        # With an index of its own, this leaves the clone as it is.
        withenv("GIT_INDEX_FILE" => joinpath(folder, ".index")) do
            run(`git --git-dir=$clone --work-tree=$folder read-tree --reset -u $commit`)
        end
        return true
    end
    return false
end

end
