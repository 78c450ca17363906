class CommentsController < ApplicationController
  private

  def records
    Post.find(params[:post_id]).comments
  end

  def record_params
    params.require(:comment).permit(:comment)
  end
end
